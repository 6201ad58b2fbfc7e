package dev.crease.study;

import dev.crease.common.InputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps two studies from writing one file. The operating system frees it if a process dies. */
final class StudyLock implements AutoCloseable {
  /** On POSIX systems, merely closing a second handle would free this process's lock. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileOutputStream handle;

  private StudyLock(Path path, FileOutputStream handle) {
    this.path = path;
    this.handle = handle;
  }

  static StudyLock acquire(SavedStudy target) {
    try {
      Path wanted = target.beside(".lock").toAbsolutePath();
      Path folder = Objects.requireNonNull(wanted.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path path = folder.toRealPath().resolve(wanted.getFileName());
      synchronized (HELD) {
        if (!HELD.contains(path)) {
          FileOutputStream handle = new FileOutputStream(path.toFile(), true);
          if (lock(handle)) {
            HELD.add(path);
            return new StudyLock(path, handle);
          }
          handle.close();
        }
      }
    } catch (IOException e) {
      throw new InputException(target.file() + " cannot be written: " + e, e);
    }
    throw new InputException(
        "Another study is writing to " + target.file() + ". Wait for it, or save to another file.");
  }

  private static boolean lock(FileOutputStream handle) {
    try {
      return handle.getChannel().tryLock() != null;
    } catch (IOException e) {
      // Some network drives have no locks, and a study should still run there.
      return true;
    }
  }

  @Override
  public void close() {
    try {
      handle.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // A lock file that stays behind stops nobody.
    } finally {
      HELD.remove(path);
    }
  }
}
