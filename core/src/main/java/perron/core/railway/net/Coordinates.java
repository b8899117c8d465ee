package perron.core.railway.net;

/** A place on the globe, in degrees. */
public record Coordinates(double lat, double lon) {
    private static final double METRES_A_DEGREE = 111_195;

    /** The distance on a flat map, which is close enough between neighbouring points of a railway. */
    public double metresTo(Coordinates other) {
        return METRES_A_DEGREE * StrictMath.hypot(eastTo(other), other.lat - lat);
    }

    /** In whole degrees clockwise from north. */
    public int bearingTo(Coordinates other) {
        return Math.floorMod(Math.round(Math.toDegrees(StrictMath.atan2(eastTo(other), other.lat - lat))), 360);
    }

    /** The point that lies a share of the way to another, by the shorter way round the earth. */
    public Coordinates towards(Coordinates other, double share) {
        return new Coordinates(
                lat + share * (other.lat - lat), Math.IEEEremainder(lon + share * longitudeTo(other), 360));
    }

    /** In degrees of latitude. */
    private double eastTo(Coordinates other) {
        return longitudeTo(other) * StrictMath.cos(Math.toRadians(lat));
    }

    private double longitudeTo(Coordinates other) {
        return Math.IEEEremainder(other.lon - lon, 360);
    }
}
