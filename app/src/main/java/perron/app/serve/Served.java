package perron.app.serve;

import java.nio.file.Path;
import perron.app.run.Run;
import perron.app.view.Past;
import perron.app.view.Recording;
import perron.app.view.Views;

/** One run that is being served. */
record Served(Path folder, String origin, long seed, Past past, Views views, EventStream events, StateStream states) {
    static Served of(Run run, Lanes lanes) {
        Past past = new Recording(run);
        Views views = new Views(past);
        return new Served(run.folder(), run.journal().label().origin(), run.seed(), past, views, new EventStream(past, lanes.streams), new StateStream(views, lanes.present));
    }
}
