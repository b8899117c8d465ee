package perron.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.app.cli.Main;
import perron.app.run.Run;

/** What only a process of its own can show. */
class ServeProcessTest {
    private static final String EXAMPLE = "../config/examples/regional.yaml";

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void end() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void aSignalTakesALastCutAndSaysHowToCarryOn(@TempDir Path folder) throws IOException, InterruptedException {
        Path run = folder.resolve("run");
        Process process =
                start("-Xshare:auto", "serve", EXAMPLE, "--port", "0", "--speed", "600", "-o", run.toString());
        BufferedReader said = process.inputReader(StandardCharsets.UTF_8);
        assertThat(said.readLine()).startsWith("Serving " + run + ", live from ");
        assertThat(said.readLine()).matches("http://127\\.0\\.0\\.1:\\d+/");
        process.toHandle().destroy();
        String last = said.readLine();
        process.waitFor();
        try (Run stopped = Run.open(run)) {
            assertThat(last).isEqualTo("Stopped at " + stopped.reached() + ". To carry on: perron serve " + run);
        }
        assertThat(perron("replay", run, "--verify").exit()).isZero();
    }

    @Test
    void theServersLibrariesAreNotLoadedUntilItServes() throws IOException {
        Process process = start("-verbose:class", "--help");
        assertThat(process.inputReader(StandardCharsets.UTF_8).lines().toList())
                .anyMatch(line -> line.contains(ServeCommand.class.getName()))
                .noneMatch(line -> line.matches(
                        ".* (org\\.apache\\.pekko|io\\.micrometer|com\\.google\\.(protobuf|transit))\\..*"));
    }

    private Process start(String option, String... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        started.add(process);
        return process;
    }
}
