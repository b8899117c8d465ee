package perron.config.fleet;

import java.util.IdentityHashMap;
import java.util.function.Function;
import perron.config.document.Fields;
import perron.config.text.InputProblem;
import perron.core.scenario.Problem;

/** Where the records of a fleet were read, so that a broken axiom can be shown at its line. */
final class Places {
    private final String file;
    private final IdentityHashMap<Object, Function<Problem, InputProblem>> locators = new IdentityHashMap<>();

    Places(String file) {
        this.file = file;
    }

    <T> T note(Fields fields, T record) {
        locators.put(record, problem -> at(file, fields.line(problem.field()), problem));
        return record;
    }

    <T> T note(String table, int line, T record) {
        locators.put(record, problem -> at(table, line, problem));
        return record;
    }

    InputProblem locate(Problem problem) {
        return locators.getOrDefault(problem.subject(), unplaced -> at(file, 0, unplaced))
                .apply(problem);
    }

    private static InputProblem at(String file, int line, Problem problem) {
        return new InputProblem(file, line, problem.field(), problem.cause(), problem.mend());
    }
}
