using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

public sealed class FingerprintTests
{
    [Fact]
    public void New_members_change_nothing_while_they_are_at_their_defaults()
    {
        var before = Fingerprint.Of(new Rules { Cap = 9000, Steps = [new(5)] });
        var later = new LaterRules { Cap = 9000, Steps = [new(5)] };

        Assert.Equal(before, Fingerprint.Of(later));
        Assert.Equal(before, Fingerprint.Of(later with { Group = new() { Hours = [1, 2] } }));
        LaterRules[] changed =
        [
            later with
            {
                Secure = false,
            },
            later with
            {
                LookAhead = 0,
            },
            later with
            {
                Floor = 0,
            },
            later with
            {
                Group = new() { Hours = [] },
            },
            later with
            {
                Group = null,
            },
            later with
            {
                Steps = [new(5, Weight: 0)],
            },
            later with
            {
                Steps = [new(5) { Share = 0 }],
            },
        ];
        Assert.Distinct(changed.Select(Fingerprint.Of).Append(before));
    }

    [Fact]
    public void Every_number_of_a_version_is_in_the_key()
    {
        foreach (var version in new[] { BuiltInVersions.Ordc2023, BuiltInVersions.Rtc2025, BuiltInVersions.Zonal2005 })
        {
            var rules = version.Parameters;
            var changed = ParameterCatalog
                .All.OfType<NumberParameter>()
                .Where(parameter => parameter.AppliesTo(rules))
                .Select(parameter => parameter.With(rules, ((double?)parameter.Get(rules) ?? 0) + 1));
            Assert.Distinct(changed.Append(rules).Select(each => Inputs(version with { Parameters = each }).Key));
        }
    }

    [Fact]
    public void Both_keys_hold_the_revision()
    {
        var first = Inputs(BuiltInVersions.Ordc2015);
        var second = first with { EngineRevision = 2 };

        Assert.NotEqual(first.Key, second.Key);
        Assert.NotEqual(first.DispatchKey, second.DispatchKey);
    }

    private static RunInputs Inputs(ParameterVersion version) => new("case", version, new(), EngineRevision.First);

    private sealed record Step(double Mw);

    private sealed record Rules
    {
        public required double Cap { get; init; }
        public required IReadOnlyList<Step> Steps { get; init; }
    }

    private sealed record LaterStep(double Mw, double Weight = 1)
    {
        public double Share { get; init; } = 0.5;
    }

    private sealed record LaterGroup
    {
        public IReadOnlyList<int> Hours { get; init; } = [1, 2];
    }

    private sealed record LaterRules
    {
        public required IReadOnlyList<LaterStep> Steps { get; init; }
        public bool Secure { get; init; } = true;
        public required double Cap { get; init; }
        public int LookAhead { get; init; } = 12;
        public double? Floor { get; init; }
        public LaterGroup? Group { get; init; } = new();
        public double Twice => 2 * Cap;
    }
}
