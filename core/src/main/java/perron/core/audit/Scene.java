package perron.core.audit;

import perron.core.net.RailNet;

/** What all the auditor's watches share. */
record Scene(Geometry geometry, Regime regime, Disruptions disruptions, Findings findings) {
    RailNet net() {
        return geometry.net();
    }
}
