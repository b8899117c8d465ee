package perron.app.input;

import perron.app.terminal.Within;
import perron.core.scenario.Days;

/** Reads a number of days, or of a day. */
public final class DayCount extends Within {
    DayCount() {
        super(1, Days.MOST);
    }
}
