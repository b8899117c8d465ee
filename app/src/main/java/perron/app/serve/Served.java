package perron.app.serve;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import perron.app.live.LiveRun;
import perron.app.run.Run;
import perron.app.view.Past;
import perron.app.view.Refusal;
import perron.app.view.Views;

/**
 * One run that is being served.
 *
 * @param live null for a recorded run
 * @param parent the url of the run that it was forked from, if this server did that
 */
record Served(
        Path folder,
        String url,
        @Nullable String parent,
        String origin,
        long seed,
        @Nullable LiveRun live,
        Past past,
        Views views,
        EventStream events,
        StateStream states) {

    static Served recorded(Run run, Lanes lanes) {
        return of(run, "/", null, null, new Past(run), lanes);
    }

    static Served live(LiveRun live, String url, @Nullable String parent, Lanes lanes) {
        try (Run run = live.reader()) {
            return of(run, url, parent, live, new Past(live), lanes);
        }
    }

    private static Served of(
            Run run, String url, @Nullable String parent, @Nullable LiveRun live, Past past, Lanes lanes) {
        Views views = new Views(past);
        return new Served(
                run.folder(),
                url,
                parent,
                run.journal().label().origin(),
                run.seed(),
                live,
                past,
                views,
                new EventStream(past, lanes.streams),
                new StateStream(views, lanes.present));
    }

    /** Refuses a recorded run. */
    LiveRun commanded() {
        if (live == null) {
            throw new Refusal(
                    Refusal.Kind.UNTIMELY,
                    "",
                    "this run is recorded, and takes no commands",
                    "fork it with POST /api/forks, and command the fork");
        }
        return live;
    }

    /** A reader for the caller to close. */
    Run reader() {
        return live != null ? live.reader() : Run.open(folder);
    }
}
