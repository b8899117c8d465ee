package perron.app.launch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import perron.app.cli.Main;
import picocli.AutoComplete;

/** Writes the distribution's completion script for Bash and Zsh, from the commands' own declarations. */
public final class Completion {
    private Completion() {}

    public static void main(String[] args) throws IOException {
        Path script = Path.of(args[0]).toAbsolutePath();
        Files.createDirectories(requireNonNull(script.getParent()));
        Files.writeString(script, AutoComplete.bash("perron", Main.commandLine()));
    }
}
