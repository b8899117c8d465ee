package perron.core.analysis.figures;

import perron.core.railway.id.CompanyId;

/**
 * One company's share of a run (items 67-69).
 *
 * @param due as {@link Punctuality#due}
 * @param metres how far its trains ran
 */
public record CompanyFigures(
        CompanyId company,
        Punctuality.Journeys journeys,
        Punctuality.Arrivals arrivals,
        PunctualCount due,
        long metres) {}
