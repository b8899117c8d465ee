package perron.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;

/** The sample that uses every key, to be read with small edits. */
final class Branches {
    final List<InputProblem> warnings = new ArrayList<>();
    private final Path folder;

    Branches(Path folder) {
        this.folder = folder;
    }

    static String text() {
        try (InputStream in = Branches.class.getResourceAsStream("branches.yaml")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes pairs of what to replace and what to put instead. */
    ScenarioFile edited(String... edits) {
        return editedFrom(text(), edits);
    }

    ScenarioFile editedFrom(String original, String... edits) {
        String text = original;
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(text).containsOnlyOnce(edits[i]);
            text = text.replace(edits[i], edits[i + 1]);
        }
        return read("s.yaml", text);
    }

    ScenarioFile read(String name, String text) {
        return ScenarioFile.read(write(name, text), warnings::add);
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The errors, without the folder. */
    List<String> errors(Runnable reading) {
        try {
            reading.run();
            return List.of();
        } catch (BadInputException e) {
            return e.problems().stream().map(this::brief).toList();
        }
    }

    String brief(InputProblem problem) {
        return problem.toString().replace(folder + folder.getFileSystem().getSeparator(), "");
    }
}
