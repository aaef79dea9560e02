package otf;

/**
 * A minimal DFA from otf, which starts in state 0. A row holds a letter and a target for each move.
 * {@code statesBuilt} is the size of a product before it was minimized.
 */
record Dfa(long statesBuilt, boolean[] accepting, int[][] rows) {}
