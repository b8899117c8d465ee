package perron.core.history;

import perron.core.id.Named;
import perron.core.id.TrainId;

/** The history of the rail net itself (item 65). */
public sealed interface DispatchEvent extends Event {
    /** The train left the net. */
    @Named("net-withdrew")
    record Withdrew(TrainId train) implements DispatchEvent {}
}
