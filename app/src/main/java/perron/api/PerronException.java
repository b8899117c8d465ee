package perron.api;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.persistence.journal.RunException;

/** Input that Perron cannot use, a run that it cannot read, or a disk that failed. The message has a problem a line. */
public final class PerronException extends RuntimeException {
    private final List<String> problems;

    private PerronException(List<String> problems, Throwable cause) {
        super(String.join("\n", problems), cause);
        this.problems = problems;
    }

    /** All that is wrong, each with its file, line and field where it has them. */
    public List<String> problems() {
        return problems;
    }

    /** Does some work, and keeps the internal exceptions from the caller. */
    static <T> T guarding(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new PerronException(
                    e.problems().stream().map(InputProblem::toString).toList(), e);
        } catch (RunException | UncheckedIOException e) {
            throw new PerronException(List.of(String.valueOf(e.getMessage())), e);
        }
    }
}
