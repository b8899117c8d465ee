package perron.core.railway.movement;

import java.util.List;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.timetable.Traction;

/** Reads a curve of tractive effort. It is apart from {@link Traction}, which the auditor reads with its own code. */
public final class TractiveEffort {
    private TractiveEffort() {}

    /** Linear between the points, and constant beyond them. There must be at least one. */
    public static double kn(List<Traction.Effort> points, double kmh) {
        int above = BinarySearch.countWhile(points.size(), i -> points.get(i).kmh() <= kmh);
        Traction.Effort a = points.get(Math.max(0, above - 1));
        Traction.Effort b = points.get(Math.min(points.size() - 1, above));
        return a.kmh() == b.kmh() ? a.kn() : a.kn() + (b.kn() - a.kn()) * (kmh - a.kmh()) / (b.kmh() - a.kmh());
    }
}
