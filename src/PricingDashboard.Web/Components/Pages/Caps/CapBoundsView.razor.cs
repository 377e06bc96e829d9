using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

public partial class CapBoundsView
{
    private const double Most = 1_000_000;

    // These three open on the business practice's example.
    private static readonly CapField Difference = new("difference", "Offer difference", Format.PerMwh, 3000, 0, Most);
    private static readonly CapField Impact = new("impact", "Impact of the pair", "MW/MW", 0.02, 0.0001, 2);
    private static readonly CapField Node = new("node", "Shift factor of a node", "MW/MW", -0.5, -1, 1);

    private static readonly CapField Lambda = new("lambda", "System lambda", Format.PerMwh, 600, -Most, Most);
    private static readonly CapField Generation = new("generation", "All generation", "MW", 50_000, 0, Most);
    private static readonly CapField Lsl = new("lsl", "Unit's LSL", "MW", 100, 0, Most);
    private static readonly CapField Hsl = new("hsl", "Unit's HSL", "MW", 500, 0, Most);
    private static readonly CapField LowOffer = new("offerAtLsl", "Offer at LSL", Format.PerMwh, 0, -Most, Most);
    private static readonly CapField HighOffer = new("offerAtHsl", "Offer at HSL", Format.PerMwh, 800, -Most, Most);

    private static readonly CapField[] ExampleFields = [Difference, Impact, Node];
    private static readonly CapField[] BoundFields =
    [
        CapField.Threshold,
        Lambda,
        Generation,
        Lsl,
        Hsl,
        LowOffer,
        HighOffer,
    ];

    private static readonly TableColumns<ExampleRow> ExampleColumns = new TableColumns<ExampleRow>()
        .Text("Constraint type", row => row.Name)
        .Price("Cap", row => row.Cap, Format.PerMw)
        .Price("Largest offer difference paid", row => row.LargestDifference)
        .Price("Congestion component at the node", row => row.Component);

    private static readonly TableColumns<BoundRow> BoundColumns = new TableColumns<BoundRow>()
        .Text("Constraint type", row => row.Class.Name)
        .Price("Cap", row => row.Class.Cap, Format.PerMw)
        .Price("Largest component", row => row.Bounds.LargestComponent)
        .Number("Congestion cost bound", row => row.Bounds.CongestionCost, "$/h", Format.Count)
        .Price("Unit's LMP", row => row.Bounds.Lmp)
        .Mw("Backed down", row => row.Bounds.AdjustmentMw)
        .Mw("Flow relieved", row => row.Bounds.ReliefMw);

    private IReadOnlyList<InputProblem> exampleProblems = [];
    private IReadOnlyList<InputProblem> boundProblems = [];
    private IReadOnlyList<ExampleRow> example = [];
    private IReadOnlyList<BoundRow> bounds = [];

    private IReadOnlyList<CapClass> Classes => Version.Parameters.TransmissionCaps.DistinctClasses();

    protected override void OnParametersSet()
    {
        exampleProblems = Query.Problems(ExampleFields);
        var needed = CapFormulas.CapNeeded(Query.Number(Difference), Query.Number(Impact));
        example =
            exampleProblems.Count > 0
                ? []
                : [.. Classes.Prepend(new("Cap that the pair needs", needed)).Select(ExampleOf)];
        boundProblems = Query.Problems(BoundFields);
        try
        {
            bounds = boundProblems.Count > 0 ? [] : [.. Classes.Select(BoundsOf)];
        }
        catch (InputException error)
        {
            boundProblems = error.Problems;
            bounds = [];
        }
    }

    private ExampleRow ExampleOf(CapClass each) =>
        new(
            each.Name,
            each.Cap,
            CapFormulas.LargestOfferDifference(each.Cap, Query.Number(Impact)),
            CapFormulas.CongestionComponent(each.Cap, Query.Number(Node))
        );

    private BoundRow BoundsOf(CapClass each) =>
        new(
            each,
            CapBounds.Of(
                each.Cap,
                Query.Number(CapField.Threshold),
                Query.Number(Lambda),
                Query.Number(Generation),
                new(Query.Number(Lsl), Query.Number(Hsl), Query.Number(LowOffer), Query.Number(HighOffer))
            )
        );

    private sealed record ExampleRow(string Name, double Cap, double LargestDifference, double Component);

    private sealed record BoundRow(CapClass Class, CapBounds Bounds);
}
