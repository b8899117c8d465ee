package perron.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** What a release has promised, as files that are checked in. With {@code -Dperron.release} the tests write them anew. */
public final class Released {
    public static final Path FOLDER = Path.of("src/test/resources/released");
    public static final boolean RECORDING = Boolean.getBoolean("perron.release");

    private Released() {}

    /** Holds today's lines against those of a list. */
    public static void holds(String list, Collection<String> today) throws IOException {
        Path file = FOLDER.resolve(list);
        if (RECORDING) {
            Files.write(file, new TreeSet<>(today));
        }
        List<String> promised = Files.readAllLines(file);
        assertThat(promised.stream().filter(line -> !today.contains(line)))
                .as("what %s promises and is gone, so that users' programs, scripts or runs would break", file)
                .isEmpty();
        assertThat(today.stream().filter(line -> !promised.contains(line)))
                .as("what is new, and is to be added to %s if it is meant to last", file)
                .isEmpty();
    }
}
