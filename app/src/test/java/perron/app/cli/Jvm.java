package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Perron in a process of its own, which ends when the one that started it does. */
final class Jvm implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    /** @param logs a folder for what it prints */
    Jvm(Path logs, List<String> options, Map<String, String> environment, Object... args) throws IOException {
        out = Files.createTempFile(logs, args[0].toString(), ".out");
        err = Files.createTempFile(logs, args[0].toString(), ".err");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx400m",
                "-Djava.io.tmpdir=" + logs));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Jvm.class.getName()));
        Stream.of(args).forEach(arg -> command.add(arg.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().remove("PGPASSWORD");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public static void main(String[] args) {
        Thread leash = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                Runtime.getRuntime().halt(137);
            }
        });
        leash.setDaemon(true);
        leash.start();
        Main.main(args);
    }

    /** Waits for what must come about while the process lives. */
    void await(BooleanSupplier condition) throws InterruptedException {
        for (boolean alive = true; !condition.getAsBoolean(); alive = process.isAlive()) {
            assertThat(alive).as("it has ended, saying %s", said()).isTrue();
            Thread.sleep(50);
        }
    }

    void awaitSaying(String text) throws InterruptedException {
        await(() -> said().contains(text));
    }

    String said() {
        return text(err);
    }

    String printed() {
        return text(out);
    }

    Ran ended() throws InterruptedException {
        return new Ran(process.waitFor(), text(out), text(err));
    }

    void signal(String name) throws IOException, InterruptedException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.waitFor()).isZero();
    }

    /** Kills it without warning. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
