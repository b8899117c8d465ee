package perron.app.terminal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command speaks: results on standard output, as text or as one JSON value, and the rest on standard error. */
public final class Output {
    @Option(names = "--json", description = "Print the result as one JSON value.")
    private boolean json;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    /** Standard output takes no more. */
    public static final class Unwritable extends RuntimeException {}

    public boolean wantsJson() {
        return json;
    }

    public PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }

    public PrintWriter err() {
        return requireNonNull(command).commandLine().getErr();
    }

    /** Prints a line of the result. It may quote a user's file, which must not be able to drive the terminal. */
    public void line(String text) {
        out().print(harmless(text) + "\n");
    }

    /** Prints lines in a column beside their heading; nothing if there are none. */
    public void section(String heading, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            line(String.format(Locale.ROOT, "%-12s%s", i == 0 ? heading : "", lines.get(i)));
        }
    }

    public void warn(Object warning) {
        err().println("warning: " + harmless(warning.toString()));
    }

    /** Prints maps, lists, records (with their fields in snake case) and Jackson's trees. */
    public void json(Object value) {
        json(out(), value);
    }

    public static void json(PrintWriter out, Object value) {
        try {
            new ObjectMapper(new JsonFactory().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET))
                    .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .writerWithDefaultPrettyPrinter()
                    .writeValue(out, value);
            out.print('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String harmless(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("[\\p{Cc}&&[^\n]]", " ") : text;
    }
}
