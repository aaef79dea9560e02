package otf;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that the agent knows of Walnut's classes, which it reaches by reflection. The constructor fails
 * unless they have the members of Walnut 7 or of Walnut 8.
 */
final class Walnut {
  static final String AUTOMATON = "Automata.FA.FA";
  static final String DETERMINIZATION = "Automata.FA.DeterminizationStrategies";
  static final String MINIMIZER = "Automata.FA.ValmariDFA";
  static final String PRODUCTS = "Automata.FA.ProductStrategies";
  private static final String COLLECTIONS = "it.unimi.dsi.fastutil.ints.";

  /** The methods of a class, by their name, a slash and their number of parameters. */
  private static final Map<Class<?>, Map<String, Method>> METHODS = new HashMap<>();

  private final Class<?> automaton = load(AUTOMATON);
  private final Field states = field(automaton, "Q");
  private final Field start = field(automaton, "q0");
  private final Field letters = field(automaton, "alphabetSize");
  private final Field outputs = field(automaton, "O");
  private final Field moves = field(automaton, "t");
  /** Walnut 8 has a class for each kind of rows. Walnut 7 keeps both in one, with one of them null. */
  private final boolean isVersion8 = moves.getType().isInterface();
  private final Field nfaRows = field(isVersion8 ? load("Automata.FA.TransitionsNFA") : moves.getType(), "nfaD");
  private final Field dfaRows = field(isVersion8 ? load("Automata.FA.TransitionsDFA") : moves.getType(), "dfaD");
  private final Constructor<?> newDfaRow = load(COLLECTIONS + "Int2IntOpenHashMap").getConstructor(int.class);
  private final Constructor<?> newNfaRow = load(COLLECTIONS + "Int2ObjectRBTreeMap").getConstructor();
  private final Constructor<?> newList = load(COLLECTIONS + "IntArrayList").getConstructor(int[].class);
  private final Constructor<?> newFailure = load("Main.WalnutException").getConstructor(String.class);
  private final Method output = method(load(PRODUCTS), "determineOutput", 4);
  private final Method log;

  Walnut() throws ReflectiveOperationException {
    // Which kind of rows a minimization must leave behind.
    method(load(MINIMIZER), isVersion8 ? "determineDfaD" : "determineNfaD", 0);
    if (isVersion8) {
      method(automaton, "setDfaTransitions", 1);
    }
    boolean hasLogging = ClassLoader.getSystemResource("Main/Logging.class") != null;
    log = method(load(hasLogging ? "Main.Logging" : "Main.UtilityMethods"), "logMessage", isVersion8 ? 1 : 3);
  }

  Steps.Automaton read(Object from) throws IllegalAccessException {
    Object table = moves.get(from);
    Object rows = nfaRows.getDeclaringClass().isInstance(table) ? nfaRows.get(table) : null;
    if (rows == null && dfaRows.getDeclaringClass().isInstance(table)) {
      rows = dfaRows.get(table);
    }
    return new Steps.Automaton(states.getInt(from), letters.getInt(from), start.getInt(from), cast(outputs.get(from)), cast(rows));
  }

  /** Leaves a DFA as Walnut's determinization and product do. */
  void store(Object into, Dfa dfa) throws Throwable {
    List<Object> rows = new ArrayList<>(dfa.rows().length);
    for (int[] row : dfa.rows()) {
      Map<Integer, Integer> targets = cast(newDfaRow.newInstance(row.length / 2));
      for (int at = 0; at < row.length; at += 2) {
        targets.put(row[at], row[at + 1]);
      }
      rows.add(targets);
    }
    if (isVersion8) {
      call(into, "setDfaTransitions", rows);
    } else {
      nfaRows.set(moves.get(into), null);
      dfaRows.set(moves.get(into), rows);
    }
    storeStates(into, dfa);
  }

  /** Leaves a DFA as Walnut's minimization does. {@code isStored} says that {@link #store} has put it there. */
  void storeMinimized(Object into, Dfa dfa, boolean isStored) throws Throwable {
    if (isVersion8) {
      if (!isStored) {
        store(into, dfa);
      }
      return;
    }
    List<Object> rows = new ArrayList<>(dfa.rows().length);
    for (int[] row : dfa.rows()) {
      Map<Integer, Object> targets = cast(newNfaRow.newInstance());
      for (int at = 0; at < row.length; at += 2) {
        targets.put(row[at], newList.newInstance(new int[] {row[at + 1]}));
      }
      rows.add(targets);
    }
    nfaRows.set(moves.get(into), rows);
    dfaRows.set(moves.get(into), null);
    storeStates(into, dfa);
  }

  private void storeStates(Object into, Dfa dfa) throws ReflectiveOperationException {
    int[] accepting = new int[dfa.accepting().length];
    for (int state = 0; state < accepting.length; state++) {
      accepting[state] = dfa.accepting()[state] ? 1 : 0;
    }
    outputs.set(into, newList.newInstance(accepting));
    states.setInt(into, accepting.length);
    start.setInt(into, 0);
  }

  /** The output of a product's state whose two parts have these outputs. */
  int output(int left, int right, Object operator, int combined) throws Throwable {
    return (Integer) invoke(output, null, left, right, operator, combined);
  }

  void log(Object... arguments) throws Throwable {
    invoke(log, null, arguments);
  }

  /** An exception that fails the command, and that Walnut shows without a stack trace. */
  Throwable failure(String message) throws ReflectiveOperationException {
    return (Throwable) newFailure.newInstance(message);
  }

  static void call(Object receiver, String name, Object... arguments) throws Throwable {
    invoke(method(receiver.getClass(), name, arguments.length), receiver, arguments);
  }

  static void callStatic(String owner, String name, Object... arguments) throws Throwable {
    invoke(method(load(owner), name, arguments.length), null, arguments);
  }

  static Object construct(String name, Object dfa, int size) throws Throwable {
    Constructor<?> constructor = load(name).getDeclaredConstructor(load(AUTOMATON), int.class);
    constructor.setAccessible(true);
    try {
      return constructor.newInstance(dfa, size);
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }

  private static Object invoke(Method method, Object receiver, Object... arguments) throws Throwable {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ClassLoader.getSystemClassLoader());
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static synchronized Method method(Class<?> owner, String name, int parameters) throws NoSuchMethodException {
    if (!METHODS.containsKey(owner)) {
      Map<String, Method> all = new HashMap<>();
      for (Method method : owner.getDeclaredMethods()) {
        method.setAccessible(true);
        all.put(method.getName() + "/" + method.getParameterCount(), method);
      }
      METHODS.put(owner, all);
    }
    Method method = METHODS.get(owner).get(name + "/" + parameters);
    if (method == null) {
      throw new NoSuchMethodException(owner.getName() + " has no method " + name);
    }
    return method;
  }

  @SuppressWarnings("unchecked")
  private static <T> T cast(Object value) {
    return (T) value;
  }
}
