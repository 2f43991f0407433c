package org.spielforge.internal.jobs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spielforge.BadInputException;

class SchedulerTest {
  private static final List<String> RAN = new CopyOnWriteArrayList<>();

  @TempDir Path folder;

  private record Echo(String identity) implements Job {
    @Override
    public String label() {
      return identity;
    }

    @Override
    public double cost() {
      return 1;
    }

    @Override
    public String run() {
      RAN.add(identity);
      if (identity.equals("bad")) {
        throw new IllegalStateException("broken");
      }
      return identity + "!";
    }
  }

  private Path file() {
    return folder.resolve("my store?#%41.sqlite");
  }

  private Scheduler.Batch run(String code, String... names) {
    RAN.clear();
    try (ResultStore store = new ResultStore(file(), code)) {
      return Scheduler.run(
          Arrays.stream(names).map(Echo::new).toList(),
          store,
          JobRunner.local(1),
          (done, total, share) -> {});
    }
  }

  @Test
  void oneFailureLosesNoOtherJobAndOnlyUnfinishedWorkIsRepeated() {
    Scheduler.Batch first = run("v1", "a", "bad", "'); DROP TABLE results; --");
    assertEquals(List.of("bad: java.lang.IllegalStateException: broken"), first.failures());
    Scheduler.Batch second = run("v1", "a", "bad", "'); DROP TABLE results; --", "c");
    assertEquals(List.of("bad", "c"), RAN);
    assertEquals("a!", second.results().get(new Echo("a")));
    assertTrue(Files.exists(file()));
  }

  @Test
  void otherCodeReusesNothingAndLosesNothing() {
    run("v1", "a");
    assertEquals(0, run("v2", "a").reused());
    assertEquals(1, run("v1", "a").reused());
    assertTrue(CodeVersion.get().matches("openspiel-.+-[0-9a-f]{16}"));
  }

  @Test
  void aStoreInUseIsRefused() {
    try (ResultStore open = new ResultStore(file(), "v1")) {
      assertTrue(
          assertThrows(BadInputException.class, () -> run("v1", "a"))
              .getMessage()
              .contains("another run is using it"));
      assertEquals(Optional.empty(), open.find(new Echo("a")));
    }
  }

  @Test
  void aFullDiskKeepsWhatWasCommitted() {
    try (Database database = new Database(file(), 1, "CREATE TABLE t (x TEXT)")) {
      database.update("INSERT INTO t VALUES ('kept')");
      database.query("PRAGMA max_page_count = 2", row -> row.getInt(1)); // SQLite's own full disk.
      String message =
          assertThrows(
                  UncheckedIOException.class,
                  () -> database.update("INSERT INTO t VALUES (?)", "x".repeat(50_000)))
              .getMessage();
      assertTrue(message.contains("disk is full") && message.contains("is safe"), message);
    }
    try (Database database = new Database(file(), 1)) {
      assertEquals(List.of("kept"), database.query("SELECT x FROM t", row -> row.getString(1)));
    }
  }

  @Test
  void aDamagedNewerOrForeignStoreIsRefusedAndKept() throws IOException {
    run("v1", "a");
    byte[] good = Files.readAllBytes(file());
    byte[] newer = good.clone();
    newer[63] = 2;
    byte[] foreign = good.clone();
    foreign[71] ^= 1;
    for (byte[] bad :
        List.of(
            newer,
            foreign,
            Arrays.copyOf(good, 5000),
            "not a database at all".getBytes(StandardCharsets.UTF_8))) {
      Files.write(file(), bad);
      assertTrue(
          assertThrows(BadInputException.class, () -> run("v1", "a"))
              .getMessage()
              .contains(file().toString()));
      assertArrayEquals(bad, Files.readAllBytes(file()));
    }
  }
}
