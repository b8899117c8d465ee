package perron.config.gtfs.feed;

import java.util.Locale;
import perron.core.railway.timetable.Stock;

/** A kind of railway, with what is assumed of it since no feed says. No two kinds share track. */
public enum Mode {
    TRAM(Stock.of(40, 70).withAcceleration(1.3).withBraking(1.3).withDwellS(15).withPlaces(70, 140), 120, 120, 6),
    METRO(
            Stock.of(130, 110)
                    .withAcceleration(1.2)
                    .withBraking(1.2)
                    .withTurnaroundS(90)
                    .withPlaces(300, 800),
            180,
            180,
            8),
    RAIL(
            Stock.of(160, 160)
                    .withAcceleration(0.9)
                    .withBraking(0.9)
                    .withTurnaroundS(120)
                    .withPlaces(500, 400),
            350,
            300,
            12),
    MONORAIL(METRO),
    FUNICULAR(TRAM);

    /** The usual train. A line is given no more than this train's speed merely to win back time. */
    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    public final Stock stock;
    /** A hop that needs more than this has wrong times or wrong coordinates. */
    final int topSpeedKmh;
    /** The least layover after which a train is given another journey, where the feed does not say. */
    public final int layoverS;
    /** No block is shorter than a train runs in this time at the line's speed. */
    public final int blockS;

    Mode(Stock stock, int topSpeedKmh, int layoverS, int blockS) {
        this.stock = stock;
        this.topSpeedKmh = topSpeedKmh;
        this.layoverS = layoverS;
        this.blockS = blockS;
    }

    Mode(Mode like) {
        this(like.stock, like.topSpeedKmh, like.layoverS, like.blockS);
    }

    /** Any other route type that a user asks for runs as a tram. */
    static Mode of(int routeType) {
        if (routeType == 2 || routeType / 100 == 1 || routeType / 100 == 3) {
            return RAIL;
        }
        if (routeType == 12 || routeType == 405) {
            return MONORAIL;
        }
        if (routeType == 7 || routeType / 100 == 14) {
            return FUNICULAR;
        }
        return routeType == 1 || (routeType >= 400 && routeType < 700) ? METRO : TRAM;
    }

    public int stationM() {
        return stock.lengthM() + 10;
    }

    public double usualSpeed() {
        return stock.speedKmh() / 3.6;
    }

    public double topSpeed() {
        return topSpeedKmh / 3.6;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
