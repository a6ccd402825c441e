/** Names a value in the kernel that made the view. No other kernel ever knows it. */
export type DetailId = string;
