package perron.app.input;

import perron.app.terminal.Within;
import perron.core.scenario.Days;

/** Reads {@code --days}. */
public final class DayCount extends Within {
    DayCount() {
        super(1, Days.MOST);
    }
}
