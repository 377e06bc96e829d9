using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.History;

/// <summary>
/// One constraint under one contingency, over all the SCED runs that list it, held against a version's caps.
/// </summary>
/// <param name="Rows">In order of time.</param>
/// <param name="Caps">The version's.</param>
public sealed record ConstraintRecord(IReadOnlyList<PublishedShadowPrice> Rows, TransmissionCaps Caps)
{
    // Shadow prices are published in single precision.
    private const double Cent = 0.005;

    public string Constraint => Rows[0].Constraint;
    public string Contingency => Rows[0].Contingency;
    public int Bound { get; } = Rows.Count(row => row.ShadowPrice > 0);
    public int AtCap { get; } = Rows.Count(row => row.ShadowPrice > 0 && row.ShadowPrice >= row.Cap - Cent);

    /// <summary>Runs whose shadow price is above the version's cap.</summary>
    public int Clipped { get; } = Rows.Count(row => row.ShadowPrice > CapOf(row, Caps) + Cent);

    public double Highest { get; } = Rows.Max(row => row.ShadowPrice);

    /// <summary>Over the runs in which it bound; NaN if it never did.</summary>
    public double Mean { get; } =
        Rows.Select(row => row.ShadowPrice).Where(price => price > 0).DefaultIfEmpty(double.NaN).Average();

    /// <summary>Those that bound most often come first.</summary>
    public static ConstraintRecord[] Of(IEnumerable<PublishedShadowPrice> rows, TransmissionCaps caps) =>
        [
            .. rows.GroupBy(row => (row.Constraint, row.Contingency))
                .Select(group => new ConstraintRecord([.. group], caps))
                .OrderByDescending(record => record.Bound)
                .ThenByDescending(record => record.Highest),
        ];

    /// <summary>
    /// The report does not give a constraint's kind: a base-case row without a voltage is taken as generic.
    /// </summary>
    public static double CapOf(PublishedShadowPrice row, TransmissionCaps caps) =>
        caps.For(
            !row.IsBaseCase ? ConstraintKind.Contingency
                : row.Kv is null ? ConstraintKind.Generic
                : ConstraintKind.Base,
            row.Kv
        );
}
