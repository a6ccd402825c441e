import type { CellFunction } from "../cellFunction.ts";

export const HELP_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "help",
    summary: "What a function does, with its options and an example.",
    parameters: [
      {
        name: "f",
        type: "Function | string",
        summary: "A function or its name. Without one, it lists them.",
        optional: true,
      },
    ],
    returns: "string",
    example: "help(size)",
    run: (context, topic: unknown) => context.scope.help(topic),
  },
];
