package perron.config.text;

import java.util.Comparator;

/**
 * Something wrong or doubtful in a user's file. Whatever is not known is empty.
 *
 * @param line counted from 1; 0 if the problem is with the file as a whole
 * @param mend what the user can do about it
 */
public record InputProblem(String file, int line, String field, String cause, String mend) {
    public static InputProblem inFile(String file, String cause, String mend) {
        return new InputProblem(file, 0, "", cause, mend);
    }

    /** By line, with those of the file that the user named before those of the files that it names. */
    public static Comparator<InputProblem> order(String named) {
        return Comparator.comparing((InputProblem problem) -> !problem.file.equals(named))
                .thenComparing(InputProblem::file)
                .thenComparingInt(InputProblem::line);
    }

    /** As {@code file:line: field: cause; mend}, which editors can follow. */
    @Override
    public String toString() {
        String place = file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ";
        String text = place + (field.isEmpty() ? "" : field + ": ") + cause + (mend.isEmpty() ? "" : "; " + mend);
        // The text quotes the file, which must not be able to drive the terminal.
        return text.replaceAll("\\p{Cc}", " ");
    }
}
