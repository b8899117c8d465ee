package perron.config.text;

import java.util.List;
import java.util.stream.Collectors;

/** Input that Perron cannot use, with all that was found wrong in it. The message has one problem a line. */
public final class BadInputException extends RuntimeException {
    private final List<InputProblem> problems;

    public BadInputException(List<InputProblem> problems) {
        super(null, null, false, false);
        this.problems = List.copyOf(problems);
    }

    public BadInputException(InputProblem problem) {
        this(List.of(problem));
    }

    /** @param file empty if the problem is with the command itself */
    public BadInputException(String file, String cause, String mend) {
        this(InputProblem.inFile(file, cause, mend));
    }

    public List<InputProblem> problems() {
        return problems;
    }

    @Override
    public String getMessage() {
        return problems.stream().map(InputProblem::toString).collect(Collectors.joining("\n"));
    }
}
