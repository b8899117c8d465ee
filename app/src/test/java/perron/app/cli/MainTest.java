package perron.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
    void withJsonAnErrorIsJsonToo() {
        assertThat(Ran.perron("fly", "--json").json().at("/errors/0/cause").asText())
                .contains("fly");
    }
}
