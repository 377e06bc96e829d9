using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

public partial class CapCalculator(VersionStore versions)
{
    private static readonly double[] OfferDifferences = [20, 50, 100, 200];

    private static readonly TableColumns<Row> CapColumns = new TableColumns<Row>()
        .Text("Constraint type", row => row.Name)
        .Price("Chosen version", row => row.Before, Format.PerMw)
        .Price("Calculated", row => row.After, Format.PerMw)
        .Number("Change", row => row.After - row.Before, Format.PerMw, Format.Change);

    private static readonly TableColumns<CapClass> ImpactColumns = OfferDifferences.Aggregate(
        new TableColumns<CapClass>()
            .Text("Constraint type", row => row.Name)
            .Price("Cap", row => row.Cap, Format.PerMw),
        (columns, offer) =>
            columns
                .Number(
                    $"Impact at ${offer}",
                    row => CapFormulas.MinimumImpact(row.Cap, offer),
                    "MW/MW",
                    impact => $"{impact:0.0000}"
                )
                .Mw($"Moved at ${offer}", row => CapFormulas.MwMoved(row.Cap, offer))
    );

    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<InputProblem> refusal = [];
    private IReadOnlyList<CapClass> classes = [];
    private IReadOnlyList<Row> rows = [];
    private MarketParameters? draft;
    private string name = "";
    private bool saving;

    [Parameter]
    public EventCallback<ParameterVersion> OnSaved { get; set; }

    private bool ByComponent => Query["method"] == "component";

    private double OfferDifference =>
        (Query.Number(CapField.HeatRate) * Query.Number(CapField.FuelPrice)) - Query.Number(CapField.CheapOffer);

    private CapField Cutoff => CapField.Cutoff(Version.Parameters.ShiftFactorCutoff);

    private CapField[] Fields =>
        ByComponent
            ? [CapField.Component, CapField.Threshold, Cutoff]
            :
            [
                CapField.HeatRate,
                CapField.FuelPrice,
                CapField.CheapOffer,
                CapField.BaseImpact,
                CapField.Impact345Kv,
                CapField.Impact138Kv,
                CapField.Impact69Kv,
                Cutoff,
            ];

    protected override void OnParametersSet()
    {
        draft = null;
        problems = Query.Problems(Fields);
        try
        {
            draft = problems.Count == 0 ? Calculate() : null;
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }

        classes = draft?.TransmissionCaps.DistinctClasses() ?? [];
        rows =
        [
            .. Version
                .Parameters.TransmissionCaps.Classes()
                .Zip(draft?.TransmissionCaps.Classes() ?? [], (a, b) => new Row(a.Name, a.Cap, b.Cap)),
        ];
    }

    private MarketParameters Calculate()
    {
        var caps = ByComponent
            ? new ComponentMethod(Query.Number(CapField.Component), Query.Number(CapField.Threshold)).Caps()
            : new OfferMethod
            {
                HeatRate = Query.Number(CapField.HeatRate),
                FuelPrice = Query.Number(CapField.FuelPrice),
                CheapOffer = Query.Number(CapField.CheapOffer),
                BaseImpact = Query.Number(CapField.BaseImpact),
                Impact345Kv = Query.Number(CapField.Impact345Kv),
                Impact138Kv = Query.Number(CapField.Impact138Kv),
                Impact69Kv = Query.Number(CapField.Impact69Kv),
            }.Caps();
        var parameters = Version.Parameters with { TransmissionCaps = caps, ShiftFactorCutoff = Query.Number(Cutoff) };
        ParameterValidation.Ensure(parameters);
        return parameters;
    }

    private async Task SaveAsync()
    {
        if (saving || draft is null)
        {
            return;
        }

        saving = true;
        try
        {
            var inputs = string.Join(
                "; ",
                Fields.Select(each => $"{each.Label}: {Format.Number(Query.Number(each))} {each.Unit}")
            );
            await OnSaved.InvokeAsync(
                await versions.AddAsync(name, draft, Version.Id, $"From the cap workbench. {inputs}.")
            );
        }
        catch (InputException error)
        {
            refusal = error.Problems;
            saving = false;
        }
    }

    private sealed record Row(string Name, double Before, double After);
}
