import { becomeThread } from "./thread";

export function setThread(thread: i32): void {
  becomeThread(thread);
}
