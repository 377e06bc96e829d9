using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Tests.Ties;

/// <summary>A case with the rows of every table in another order, and everything renamed.</summary>
internal sealed class Shuffle
{
    private readonly Random random;

    public Shuffle(MarketCase source, int seed)
    {
        random = new(seed);
        Buses = Positions(source.Buses.Count);
        Resources = Positions(source.Resources.Count);
        var branches = Positions(source.Branches.Count);
        Case = source with
        {
            Buses = Moved(source.Buses, Buses, bus => bus with { Id = Name() }),
            Branches = Moved(source.Branches, branches, line =>
                line with
                {
                    Id = Name(),
                    From = Buses[line.From],
                    To = Buses[line.To],
                }
            ),
            Resources = Moved(source.Resources, Resources, unit => unit with { Id = Name(), Bus = Buses[unit.Bus] }),
            Portfolios =
                source.Portfolios.Count == 0 ? [] : Moved(source.Portfolios, Resources, portfolio => portfolio),
            Contingencies = Mixed(source.Contingencies, lost =>
                new(Name(), Mixed(lost.Branches, line => branches[line]))
            ),
            Constraints = Mixed(source.Constraints, limit =>
                limit with
                {
                    Id = Name(),
                    ShiftFactors = Mixed(limit.ShiftFactors, factor => factor with { Bus = Buses[factor.Bus] }),
                }
            ),
            Services = source.Services with
            {
                Plan = Mixed(source.Services.Plan, plan => plan),
                Demand = Mixed(source.Services.Demand, demand => demand),
                Offers = Mixed(source.Services.Offers, offer => offer with { Resource = Resources[offer.Resource] }),
            },
            DayAhead = new()
            {
                Commitments = Mixed(source.DayAhead.Commitments, unit =>
                    unit with
                    {
                        Resource = Resources[unit.Resource],
                    }
                ),
                Bids = Mixed(source.DayAhead.Bids, bid => bid with { Id = Name(), Bus = Buses[bid.Bus] }),
            },
        };
    }

    public MarketCase Case { get; }

    /// <summary>By position in the source, the position in <see cref="Case"/>.</summary>
    public int[] Buses { get; }

    public int[] Resources { get; }

    private static T[] Moved<T>(IReadOnlyList<T> rows, int[] positions, Func<T, T> change) =>
        [.. rows.Index().OrderBy(row => positions[row.Index]).Select(row => change(row.Item))];

    private T[] Mixed<T>(IReadOnlyList<T> rows, Func<T, T> change) => Moved(rows, Positions(rows.Count), change);

    private int[] Positions(int count)
    {
        int[] positions = [.. Enumerable.Range(0, count)];
        random.Shuffle(positions);
        return positions;
    }

    private string Name() => random.GetHexString(12);
}
