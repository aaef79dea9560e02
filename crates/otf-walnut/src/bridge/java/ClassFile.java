package otf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/**
 * A compiled class whose calls can be pointed elsewhere. Code names a method only through the
 * constant pool (Java Virtual Machine Specification, section 4.4), so no instruction changes.
 */
final class ClassFile {
  private static final int TEXT = 1;
  private static final int CLASS = 7;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;
  private static final int COUNT_OFFSET = 8;

  private final ByteBuffer bytes;
  /** Where each of the original constants starts, or 0 for an unused index. */
  private final int[] offsets;
  private final int poolEnd;
  private final ByteArrayOutputStream added = new ByteArrayOutputStream();
  private final DataOutputStream adding = new DataOutputStream(added);
  private int count;

  ClassFile(byte[] original) throws IOException {
    bytes = ByteBuffer.wrap(original);
    count = bytes.getChar(COUNT_OFFSET);
    offsets = new int[count];
    int offset = COUNT_OFFSET + 2;
    for (int index = 1; index < count; index++) {
      offsets[index] = offset;
      int tag = bytes.get(offset);
      int length = switch (tag) {
        case TEXT -> 2 + field(index, 0);
        case CLASS, 8, 16, 19, 20 -> 2;
        case 15 -> 3;
        case 3, 4, 9, METHOD, 11, NAME_AND_TYPE, 17, 18 -> 4;
        case 5, 6 -> 8;
        default -> throw new IOException("a class has a constant of kind " + tag);
      };
      offset += 1 + length;
      if (tag == 5 || tag == 6) {
        index++; // A long or a double takes two indexes.
      }
    }
    poolEnd = offset;
  }

  /**
   * Points the calls of the named methods at those of the same names in {@code substitute}, which
   * take an Object for every reference. If a constructor is among them, the whole class is replaced.
   */
  void redirect(String callee, Set<String> names, Class<?> substitute) throws IOException, ReflectiveOperationException {
    boolean isWholeClass = names.contains("<init>");
    int substituteName = addText(substitute.getName().replace('.', '/'));
    int substituteClass = add(CLASS, substituteName);
    Set<String> unseen = new HashSet<>(names);
    Set<Integer> calleeClasses = new HashSet<>();
    for (int index = 1; index < offsets.length; index++) {
      if (offsets[index] == 0 || bytes.get(offsets[index]) != METHOD) {
        continue;
      }
      int owner = field(index, 0);
      int nameAndType = field(index, 1);
      String name = text(field(nameAndType, 0));
      if (text(field(owner, 0)).equals(callee.replace('.', '/')) && (isWholeClass || names.contains(name))) {
        String type = text(field(nameAndType, 1)).replaceAll("L[^;]*;", "Ljava/lang/Object;");
        requireMethod(substitute, name, type);
        setField(index, 0, isWholeClass ? owner : substituteClass);
        setField(index, 1, add(NAME_AND_TYPE, field(nameAndType, 0), addText(type)));
        unseen.remove(name);
        calleeClasses.add(owner);
      }
    }
    if (!unseen.isEmpty()) {
      throw new NoSuchMethodException("it does not call " + unseen + " of " + callee);
    }
    if (isWholeClass) {
      for (int owner : calleeClasses) {
        setField(owner, 0, substituteName);
      }
    }
  }

  byte[] toBytes() {
    bytes.putChar(COUNT_OFFSET, (char) count);
    ByteBuffer all = ByteBuffer.allocate(bytes.capacity() + added.size());
    all.put(bytes.array(), 0, poolEnd).put(added.toByteArray());
    return all.put(bytes.array(), poolEnd, bytes.capacity() - poolEnd).array();
  }

  private static void requireMethod(Class<?> owner, String name, String descriptor) throws NoSuchMethodException {
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, null);
    if (type.returnType() != void.class) {
      throw new NoSuchMethodException("its " + name + " returns a value");
    } else if (name.equals("<init>")) {
      owner.getConstructor(type.parameterArray());
    } else {
      owner.getMethod(name, type.parameterArray());
    }
  }

  /** One of the 16-bit numbers that follow a constant's tag. */
  private int field(int index, int position) {
    return bytes.getChar(offsets[index] + 1 + 2 * position);
  }

  private void setField(int index, int position, int value) {
    bytes.putChar(offsets[index] + 1 + 2 * position, (char) value);
  }

  private String text(int index) {
    return new String(bytes.array(), offsets[index] + 3, field(index, 0), StandardCharsets.UTF_8);
  }

  private int addText(String text) throws IOException {
    adding.writeByte(TEXT);
    adding.writeUTF(text);
    return count++;
  }

  private int add(int tag, int... fields) throws IOException {
    adding.writeByte(tag);
    for (int field : fields) {
      adding.writeShort(field);
    }
    return count++;
  }
}
