package perron.core.demand;

import perron.core.id.GoodsId;
import perron.core.id.StationId;
import perron.core.time.Time;

/** A consignment that is ready at {@code from} at {@code at} (item 6). */
public record Goods(GoodsId id, StationId from, StationId to, Time at, double tonnes) {}
