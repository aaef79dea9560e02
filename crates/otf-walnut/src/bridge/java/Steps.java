package otf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The steps that otf takes over: whether each is worth it, and its request. The protocol is
 * described in the Rust module {@code bridge}.
 *
 * <p>Every answer is a minimal DFA that tells only output 0 from the others. That changes no language,
 * because Walnut minimizes in the same way right after each determinization and each of these products.
 */
final class Steps {
  static final long DECLINED = -1;

  private static final int DETERMINIZE = 1;
  private static final int MINIMIZE = 2;
  private static final int MULTIPLY = 3;
  /** Walnut is as fast as the pipe on a step whose table has fewer cells. */
  private static final int FEW_CELLS = Boolean.getBoolean("otf.allSteps") ? 0 : 1000;
  /** An NFA with more states can blow up, however small its table is. */
  private static final int FEW_STATES = 8;

  /** Null if this Walnut is unknown. */
  private static Walnut walnut;
  private static Connection connection;
  /** The latest answer and the rows that were made of it, until the minimization that follows. */
  private static Dfa latest;
  private static Object latestRows;

  /** An automaton of Walnut's. A row maps a letter to a state, or to a list of states. */
  record Automaton(int states, int letters, int start, List<Integer> outputs, List<Map<Integer, Object>> rows) {
    boolean isWhole() {
      return rows != null && rows.size() == states && outputs.size() == states;
    }
  }

  private Steps() {}

  static void start(Walnut known) throws IOException {
    connection = new Connection();
    walnut = known;
  }

  static Walnut walnut() {
    return walnut;
  }

  /** Replaces the automaton by its minimal DFA, or returns false. */
  static boolean determinize(Object automaton, Object starts) throws Throwable {
    Automaton nfa = walnut == null ? null : walnut.read(automaton);
    if (nfa == null || !nfa.isWhole() || nfa.states() <= FEW_STATES && isSmall(nfa.states(), nfa.letters())) {
      return false;
    }
    Dfa result = ask(() -> {
      connection.write(DETERMINIZE);
      write(nfa, (Collection<?>) starts, null);
    });
    if (result != null) {
      store(automaton, result);
    }
    return result != null;
  }

  /** The latest answer if the automaton has just been made of it, or else null. */
  static Dfa takeLatest(Object automaton) throws IllegalAccessException {
    Dfa known = latest != null && walnut.read(automaton).rows() == latestRows ? latest : null;
    latest = null;
    latestRows = null;
    return known;
  }

  /** The minimal DFA, or null. */
  static Dfa minimize(Object automaton) throws Throwable {
    Automaton dfa = walnut == null ? null : walnut.read(automaton);
    if (dfa == null || !dfa.isWhole() || isSmall(dfa.states(), dfa.letters())) {
      return null;
    }
    return ask(() -> {
      connection.write(MINIMIZE);
      write(dfa, List.of(dfa.start()), null);
    });
  }

  /**
   * Stores the minimal DFA of a product in {@code product}, and returns the product's own size or
   * {@link #DECLINED}. {@code joined} has the product's letter, or -1, for each pair of letters.
   */
  static long multiply(Object first, Object second, Object product, int[] joined, Object operator, int combined)
      throws Throwable {
    if (walnut == null) {
      return DECLINED;
    }
    Automaton left = walnut.read(first);
    Automaton right = walnut.read(second);
    int letters = walnut.read(product).letters();
    if (!left.isWhole() || !right.isWhole() || isSmall((double) left.states() * right.states(), letters)) {
      return DECLINED;
    }
    Map<Integer, Integer> leftColours = colours(left);
    Map<Integer, Integer> rightColours = colours(right);
    List<int[]> accepting = new ArrayList<>();
    try {
      for (Map.Entry<Integer, Integer> one : leftColours.entrySet()) {
        for (Map.Entry<Integer, Integer> other : rightColours.entrySet()) {
          if (walnut.output(one.getKey(), other.getKey(), operator, combined) != 0) {
            accepting.add(new int[] {one.getValue(), other.getValue()});
          }
        }
      }
    } catch (RuntimeException undefined) {
      return DECLINED; // Such as a division by zero. Walnut will find out whether the pair is reached.
    }
    Dfa result = ask(() -> {
      connection.write(MULTIPLY);
      write(left, List.of(left.start()), leftColours);
      write(right, List.of(right.start()), rightColours);
      connection.write(accepting.size());
      for (int[] pair : accepting) {
        connection.write(pair[0]);
        connection.write(pair[1]);
      }
      connection.write(letters);
      writeJoinedLetters(joined, right.letters());
    });
    if (result == null) {
      return DECLINED;
    }
    store(product, result);
    return result.statesBuilt();
  }

  private static void store(Object automaton, Dfa result) throws Throwable {
    walnut.store(automaton, result);
    latest = result;
    latestRows = walnut.read(automaton).rows();
  }

  private static boolean isSmall(double states, int letters) {
    return states * letters < FEW_CELLS;
  }

  /** The protocol calls an output its <i>colour</i>. This numbers the different ones from 0. */
  private static Map<Integer, Integer> colours(Automaton automaton) {
    Map<Integer, Integer> colours = new HashMap<>();
    for (Integer output : automaton.outputs()) {
      colours.putIfAbsent(output, colours.size());
    }
    return colours;
  }

  private static Dfa ask(Connection.Request request) throws Throwable {
    try {
      Verification.countRequest();
      Dfa result = connection.exchange(request);
      if (result != null) {
        Verification.countAnswer();
      }
      return result;
    } catch (Connection.Stopped stopped) {
      throw walnut.failure("otf gave up on this command: " + stopped.getMessage());
    }
  }

  /** Without {@code colours}, a state's colour says whether it accepts. */
  private static void write(Automaton automaton, Collection<?> starts, Map<Integer, Integer> colours) throws IOException {
    connection.write(automaton.letters());
    connection.write(starts.size());
    for (Object start : starts) {
      connection.write((Integer) start);
    }
    connection.write(automaton.states());
    for (int state = 0; state < automaton.states(); state++) {
      int output = automaton.outputs().get(state);
      connection.write(colours != null ? colours.get(output) : output != 0 ? 1 : 0);
      for (Map.Entry<Integer, Object> move : automaton.rows().get(state).entrySet()) {
        if (move.getValue() instanceof List<?> targets) {
          for (int at = 0; at < targets.size(); at++) {
            writeMove(move.getKey(), (Integer) targets.get(at));
          }
        } else {
          writeMove(move.getKey(), (Integer) move.getValue());
        }
      }
      connection.write(Connection.END);
    }
  }

  private static void writeMove(int letter, int target) throws IOException {
    // A faulty letter must not end the row early. otf declines it as out of range.
    connection.write(letter < 0 ? Integer.MAX_VALUE : letter);
    connection.write(target);
  }

  private static void writeJoinedLetters(int[] joined, int rightLetters) throws IOException {
    for (int pair = 0; pair < joined.length; pair++) {
      if (joined[pair] != -1) {
        connection.write(pair / rightLetters);
        connection.write(pair % rightLetters);
        connection.write(joined[pair]);
      }
    }
    connection.write(Connection.END);
  }
}
