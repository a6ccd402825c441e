// Copying a matrix into WebAssembly memory takes longer than multiplying it by a vector. So while nothing can change
// a matrix, as in a loop of a `softassign` cell, the copies of the last few are kept.
import type { Matrix } from "../matrix.ts";
import { workspaceLimit } from "./runtime.ts";
import { type Block, type Workspace, withWorkspace } from "./workspace.ts";

const MOST_ROOMS = 4;
/** The share of the memory limit that the copies may take from the solvers. */
const MEMORY_SHARE = 1 / 4;

interface Room {
  readonly data: Float64Array;
  guest: Matrix;
}

class Residence {
  isOpen = true;
  /** The one that was used last comes last. */
  private rooms: Room[] = [];

  constructor(
    readonly workspace: Workspace,
    readonly outer?: Residence,
  ) {}

  blockOf(matrix: Matrix): Block | undefined {
    const room = this.rooms.find(({ guest }) => guest === matrix) ?? this.admit(matrix);
    if (!room) return undefined;
    this.rooms = [...this.rooms.filter((other) => other !== room), room];
    return { rows: matrix.rows, cols: matrix.cols, precision: 64, data: room.data.subarray(0, matrix.data.length) };
  }

  private admit(guest: Matrix): Room | undefined {
    const { rooms, workspace } = this;
    const { length, byteLength } = guest.data;
    const bytes = rooms.reduce((sum, { data }) => sum + data.byteLength, byteLength);
    if (rooms.length < MOST_ROOMS && workspace.isInnermost && bytes <= MEMORY_SHARE * workspaceLimit())
      return { data: workspace.copy(Float64Array, guest.data), guest };
    const room = rooms.find(({ data }) => data.length >= length);
    room?.data.set(guest.data);
    return room && Object.assign(room, { guest });
  }
}

let current: Residence | undefined;

/** Runs work during which no matrix changes, unless `matricesMayChange` is called first. */
export function withConstantMatrices<Result>(work: () => Result): Result {
  if (current?.workspace.isInnermost) return work();
  return withWorkspace((workspace) => {
    const residence = new Residence(workspace, current);
    current = residence;
    try {
      return work();
    } finally {
      current = residence.outer;
    }
  });
}

export function matricesMayChange(): void {
  for (let residence = current; residence; residence = residence.outer) residence.isOpen = false;
}

/** The block must only be read. */
export function withLoaded<Result>(matrix: Matrix, work: (block: Block, workspace: Workspace) => Result): Result {
  const kept = current?.isOpen ? current.blockOf(matrix) : undefined;
  return withWorkspace((workspace) => work(kept ?? workspace.load(matrix), workspace));
}
