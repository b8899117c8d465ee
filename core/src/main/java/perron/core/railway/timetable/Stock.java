package perron.core.railway.timetable;

import org.jspecify.annotations.Nullable;
import perron.core.railway.net.Station;

/**
 * What a train is made of and how it performs (items 53 and 58).
 *
 * @param acceleration in metres a second squared, as is {@code braking}; with a tractive effort, the most that it is allowed
 * @param dwellS the least that it stands at a stop
 * @param turnaroundS the least that it stands between two journeys, or to reverse
 * @param type the name of the rolling stock that it was made from; null if it has none
 * @param traction null if its mass is not known
 */
public record Stock(
        int lengthM,
        double speedKmh,
        double acceleration,
        double braking,
        int dwellS,
        int turnaroundS,
        int seats,
        int standing,
        double tonnes,
        @Nullable String type,
        @Nullable Traction traction) {
    /** The highest rate that a scenario may give, and so no limit on a train with a tractive effort. */
    public static final double MAX_RATE = 10;

    public static final double DEFAULT_ACCELERATION = 0.8;
    public static final double DEFAULT_BRAKING = 0.7;
    public static final int DEFAULT_DWELL_S = 20;
    public static final int DEFAULT_TURNAROUND_S = 60;
    public static final int DEFAULT_SEATS = 300;
    public static final int DEFAULT_STANDING = 300;

    /** Unnamed stock with constant rates. */
    public Stock(
            int lengthM,
            double speedKmh,
            double acceleration,
            double braking,
            int dwellS,
            int turnaroundS,
            int seats,
            int standing,
            double tonnes) {
        this(lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, null, null);
    }

    /** A passenger train with every default. The {@code with} methods change the rest by name. */
    public static Stock of(int lengthM, double speedKmh) {
        return new Stock(
                lengthM,
                speedKmh,
                DEFAULT_ACCELERATION,
                DEFAULT_BRAKING,
                DEFAULT_DWELL_S,
                DEFAULT_TURNAROUND_S,
                DEFAULT_SEATS,
                DEFAULT_STANDING,
                0);
    }

    public Stock withLengthM(int lengthM) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withSpeedKmh(double speedKmh) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withAcceleration(double acceleration) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withBraking(double braking) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withDwellS(int dwellS) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withTurnaroundS(int turnaroundS) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withTonnes(double tonnes) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withPlaces(int seats, int standing) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withType(@Nullable String type) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    public Stock withTraction(@Nullable Traction traction) {
        return new Stock(
                lengthM, speedKmh, acceleration, braking, dwellS, turnaroundS, seats, standing, tonnes, type, traction);
    }

    /** Whether a tractive effort moves it. If not, it accelerates at one rate, whatever its speed and the gradient. */
    public boolean hasEffort() {
        return traction != null && !traction.effort().isEmpty();
    }

    /** The least time between two journeys if it changes tracks, which it does once its travellers are off. */
    public int turnaroundWithShuntS(Station station) {
        return Math.max(
                turnaroundS,
                Math.min(dwellS, turnaroundS)
                        + station.shuntS(lengthM)
                        + station.signalling().marginS());
    }

    /** A freight train carries goods and nobody else, and makes its stops in sidings. */
    public boolean isFreight() {
        return tonnes > 0 && seats + standing == 0;
    }
}
