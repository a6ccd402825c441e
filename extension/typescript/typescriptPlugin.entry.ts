// Runs inside the editor's TypeScript server, which takes each cell for a file of its own. It knows neither our
// functions nor the other language's variables, and would mark them all as errors. So it keeps only syntax errors.
import type { PluginSettings } from "./typescriptCells.ts";

interface Diagnostic {
  readonly start?: number;
}

type Check = (file: string) => Diagnostic[];

interface Host {
  readonly languageService: Record<`get${"Syntactic" | "Semantic" | "Suggestion"}Diagnostics`, Check> & {
    getQuickInfoAtPosition(file: string, ...rest: unknown[]): { displayParts?: { text: string }[] } | undefined;
  };
  readonly languageServiceHost: { getScriptSnapshot(file: string): Snapshot | undefined };
  readonly project: { refreshDiagnostics(): void };
  readonly config: PluginSettings;
}

interface Snapshot {
  getLength(): number;
  getText(start: number, end: number): string;
}

const MARKER = /^\s*%%ts\b/;

function plugin(): object {
  let settings: PluginSettings = {};
  let project: Host["project"] | undefined;
  const isOurCell = (file: string): boolean => settings.notebooks?.some((path) => file.includes(`${path}#`)) ?? false;

  function create(host: Host): Host["languageService"] {
    const { languageService: service, languageServiceHost: files } = host;
    ({ project, config: settings } = host);
    const markerEnd = (file: string): number => {
      const text = isOurCell(file) ? files.getScriptSnapshot(file) : undefined;
      return MARKER.exec(text?.getText(0, text.getLength()) ?? "")?.[0].length ?? 0;
    };
    return {
      ...service,
      getSyntacticDiagnostics: (file) => {
        const end = markerEnd(file);
        return service.getSyntacticDiagnostics(file).filter(({ start = end }) => start >= end);
      },
      getSemanticDiagnostics: (file) => (isOurCell(file) ? [] : service.getSemanticDiagnostics(file)),
      getSuggestionDiagnostics: (file) => (isOurCell(file) ? [] : service.getSuggestionDiagnostics(file)),
      // A bare "any" would stand under our own hover, and contradict it.
      getQuickInfoAtPosition: (file, ...rest) => {
        const info = service.getQuickInfoAtPosition(file, ...rest);
        return isOurCell(file) && info?.displayParts?.map(({ text }) => text).join("") === "any" ? undefined : info;
      },
    };
  }

  function onConfigurationChanged(changed: PluginSettings): void {
    settings = changed;
    project?.refreshDiagnostics();
  }

  return { create, onConfigurationChanged };
}

// The server calls the module itself.
export = plugin;
