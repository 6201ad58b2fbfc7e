package dev.crease.cli.kernel;

import dev.crease.common.Internal;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Java cannot end a thread from outside, and a student's endless loop does not ask whether it
 * should stop. So a cell's code is made to ask, in each method and before each jump.
 */
@Internal
public final class Checkpoints {
  private static volatile boolean closed;

  private Checkpoints() {}

  /** Unwinds a cell. It is an error, so that {@code catch (Exception e)} lets it through. */
  static final class Halt extends Error {
    private static final long serialVersionUID = 1;
  }

  /** Called by the cells' code. */
  public static void pass() {
    if (closed) {
      throw new Halt();
    }
  }

  static void setClosed(boolean value) {
    closed = value;
  }

  /** A class with checkpoints; the same class if it is from a Java too new for ASM. */
  static byte[] insertInto(byte[] compiled) {
    ClassReader reader;
    try {
      reader = new ClassReader(compiled);
    } catch (IllegalArgumentException unknownVersion) {
      return compiled;
    }
    ClassWriter writer = new ClassWriter(0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            MethodVisitor plain = super.visitMethod(access, name, descriptor, signature, thrown);
            // A class whose initializer has failed could never be used again.
            return name.equals("<clinit>") ? plain : new Inserter(plain);
          }
        },
        0);
    return writer.toByteArray();
  }

  private static final class Inserter extends MethodVisitor {
    Inserter(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      insert();
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      insert();
      super.visitJumpInsn(opcode, target);
    }

    private void insert() {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Checkpoints.class), "pass", "()V", false);
    }
  }
}
