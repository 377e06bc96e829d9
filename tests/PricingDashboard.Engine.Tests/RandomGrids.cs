using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Tests;

/// <summary>Seeded, congested grids with round numbers, so that ties and degenerate prices are common.</summary>
internal static class RandomGrids
{
    public static MarketCase Of(int seed)
    {
        var random = new Random(seed);
        var size = random.Next(3, 25);
        var buses = Enumerable
            .Range(0, size)
            .Select(i => new Bus($"{i + 1}")
            {
                Kv = Pick(69, 138, 345),
                LoadMw = i == 0 ? 50 : Pick(0, 0, 20, 50, 85.5, -10),
            })
            .ToList();
        var branches = Enumerable
            .Range(1, size - 1)
            .Select(i => (From: random.Next(i), To: i))
            .Concat(
                Enumerable
                    .Range(0, size)
                    .Select(_ => (From: random.Next(size), To: random.Next(size)))
                    .Where(ends => ends.From != ends.To)
            )
            .Select(
                (ends, i) =>
                    new Branch($"L{i + 1}", ends.From, ends.To, Pick(0.1, 0.1, 0.01 + random.NextDouble()))
                    {
                        NormalMw = random.Next(4) == 0 ? null : Pick(30, 60, 100, 200, 400),
                        EmergencyMw = random.Next(2) == 0 ? null : Pick(80, 150, 500),
                        ShiftDeg = random.Next(20) == 0 ? 2 : 0,
                    }
            )
            .ToList();
        var resources = Enumerable.Range(1, random.Next(2, size + 2)).Select(Unit).ToList();
        var pairs = Enumerable
            .Range(0, 4)
            .Select(i => new Contingency($"D{i}", [random.Next(branches.Count), random.Next(branches.Count)]));
        return new()
        {
            Buses = buses,
            Branches = branches,
            Resources = resources,
            Contingencies = [.. branches.Select((b, i) => new Contingency(b.Id, [i])), .. pairs],
        };

        double Pick(params double[] values) => values[random.Next(values.Length)];

        Resource Unit(int number)
        {
            List<OfferPoint> points = [new(Pick(0, 0, 10), Pick(-250, 0, 20, 20, 35))];
            for (var count = random.Next(1, 5); count > 0; count--)
            {
                points.Add(
                    new(points[^1].Mw + Pick(0, 1, 25, 50, 50), points[^1].Price + Pick(0, 0, 0.01, 5, 15, 900))
                );
            }

            return new($"G{number}", random.Next(size), points[0].Mw, points[^1].Mw) { Offer = new(points) };
        }
    }
}
