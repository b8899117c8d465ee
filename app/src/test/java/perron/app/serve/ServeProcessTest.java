package perron.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.app.cli.Ran.perron;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import perron.app.cli.Jvm;
import perron.app.cli.Ran;
import perron.app.run.Run;

/** What only a process of its own can show. */
class ServeProcessTest {
    private static final String EXAMPLE = "../config/examples/regional.yaml";

    @Test
    void aSignalTakesALastCutAndSaysHowToCarryOn(@TempDir Path folder) throws IOException, InterruptedException {
        Path run = folder.resolve("run");
        List<String> said;
        try (Jvm jvm = new Jvm(folder, List.of(), Map.of(), "serve", EXAMPLE, "--port", 0, "--speed", 600, "-o", run)) {
            jvm.await(() -> jvm.printed().contains("http://"));
            Ran ran = jvm.terminated();
            said = (ran.out() + ran.err()).lines().toList();
        }
        assertThat(said).hasSize(3);
        assertThat(said.get(0)).startsWith("Serving " + run + ", live from ");
        assertThat(said.get(1)).matches("http://127\\.0\\.0\\.1:\\d+/");
        try (Run stopped = Run.open(run)) {
            assertThat(said.get(2)).isEqualTo("Stopped at " + stopped.reached() + ". To carry on: perron serve " + run);
        }
        assertThat(perron("replay", run, "--verify").exit()).isZero();
    }

    @Test
    void theServersLibrariesAreNotLoadedUntilItServes(@TempDir Path folder) throws IOException, InterruptedException {
        Ran help = new Jvm(folder, List.of("-verbose:class"), Map.of(), "--help").ended();
        assertThat(help.out().lines().toList())
                .anyMatch(line -> line.contains(ServeCommand.class.getName()))
                .noneMatch(line -> line.matches(
                        ".* (org\\.apache\\.pekko|io\\.micrometer|com\\.google\\.(protobuf|transit))\\..*"));
    }
}
