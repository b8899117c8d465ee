package perron.core.maintenance;

import java.util.List;
import perron.core.id.AssemblyId;
import perron.core.id.StationId;
import perron.core.time.Time;

/** An assembly's stand in a workshop (MNT). Its tasks are done one after another, and count from its end. */
public record Visit(AssemblyId assembly, StationId station, List<String> tasks, Time from, Time until, long cost) {}
