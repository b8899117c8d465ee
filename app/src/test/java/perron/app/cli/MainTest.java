package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import perron.app.Released;
import picocli.CommandLine.Model.CommandSpec;

class MainTest {
    @Test
    void helpGoesToStandardOutput() {
        Ran help = Ran.perron("--help");
        assertThat(help.exit()).isZero();
        assertThat(help.out()).contains("Usage: perron", "Exit codes");
    }

    @Test
    void aWrongCommandIsBadUsageWithNoStackTrace() {
        Ran wrong = Ran.perron("fly");
        assertThat(wrong.exit()).isEqualTo(2);
        assertThat(wrong.out()).isEmpty();
        assertThat(wrong.err()).contains("fly", "perron --help").doesNotContain("\tat ");
    }

    @Test
    void theCommandsAndTheirOptionsAreAsTheyWereReleased() throws IOException {
        List<String> lines = new ArrayList<>();
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            spec.positionalParameters()
                    .forEach(parameter -> lines.add(name + " " + parameter.index() + ":" + parameter.paramLabel()));
            spec.options()
                    .forEach(option -> Stream.of(option.names())
                            .forEach(flag -> lines.add(
                                    name + " " + flag + (option.arity().max() == 0 ? "" : " VALUE")
                                            + (option.required() ? " (required)" : ""))));
        });
        Released.holds("commands.txt", lines);
    }

    @Test
    void withJsonAnErrorIsJsonToo() {
        assertThat(Ran.perron("fly", "--json").json().at("/errors/0/cause").asText())
                .contains("fly");
    }
}
