package otf;

/**
 * Stand-ins for Walnut's static methods of the same names. Each gives its step to otf, or else calls
 * the original. The longer forms are those of Walnut 7, which passes its log along.
 */
public final class Hooks {
  private Hooks() {}

  public static void SC(Object nfa, Object starts) throws Throwable {
    determinize("SC", nfa, starts);
  }

  public static void SC(Object nfa, Object starts, boolean print, Object indent, Object log) throws Throwable {
    determinize("SC", nfa, starts, print, indent, log);
  }

  public static void OTF(Object nfa, Object starts, boolean simulation) throws Throwable {
    determinize("OTF", nfa, starts, simulation);
  }

  public static void OTF(Object nfa, Object starts, boolean simulation, boolean print, Object indent, Object log)
      throws Throwable {
    determinize("OTF", nfa, starts, simulation, print, indent, log);
  }

  public static void Brz(Object nfa, Object starts, Object strategy) throws Throwable {
    determinize("Brz", nfa, starts, strategy);
  }

  public static void Brz(Object nfa, Object starts, Object strategy, boolean print, Object indent, Object log)
      throws Throwable {
    determinize("Brz", nfa, starts, strategy, print, indent, log);
  }

  public static void crossProductInternalDFA(
      Object left, Object right, Object result, int combined, int[] letters, Object operator, long started)
      throws Throwable {
    long states = Steps.multiply(left, right, result, letters, operator, combined);
    if (states == Steps.DECLINED) {
      Walnut.callStatic(Walnut.PRODUCTS, "crossProductInternalDFA", left, right, result, combined, letters, operator, started);
    } else {
      Steps.walnut().log(productLine(states, started));
    }
  }

  public static void crossProductInternalDFA(
      Object left, Object right, Object result, int combined, int[] letters, Object operator,
      boolean print, Object indent, Object log, long started)
      throws Throwable {
    long states = Steps.multiply(left, right, result, letters, operator, combined);
    if (states == Steps.DECLINED) {
      Walnut.callStatic(
          Walnut.PRODUCTS, "crossProductInternalDFA", left, right, result, combined, letters, operator, print, indent, log, started);
    } else {
      Steps.walnut().log(print, indent + productLine(states, started), log);
    }
  }

  private static String productLine(long states, long started) {
    return "computed cross product:" + states + " states - " + (System.currentTimeMillis() - started) + "ms";
  }

  /** The first two arguments are the automaton and its initial states. */
  private static void determinize(String original, Object... arguments) throws Throwable {
    if (!Steps.determinize(arguments[0], arguments[1])) {
      Walnut.callStatic(Walnut.DETERMINIZATION, original, arguments);
    }
  }
}
