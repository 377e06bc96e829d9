using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>The flows of DC lines, which cost nothing.</summary>
internal static class DcLineBuilder
{
    /// <summary>By line, its from-to flow.</summary>
    public static LinearMw[] Add(IProgram program, IntervalNetwork network, Injections injections) =>
        [
            .. network.Model.Grid.Case.DcLines.Select(line =>
                network.Carries(line) ? Add(program, line, injections) : new(0, [])
            ),
        ];

    /// <summary>Each direction starts from the least flow allowed, so that a tie does not favour either end.</summary>
    private static LinearMw Add(IProgram program, DcLine line, Injections injections)
    {
        var least = Math.Clamp(0, line.MinMw, line.MaxMw);
        injections.Fixed[line.From] -= least;
        injections.Fixed[line.To] += least;
        var terms = new List<Term>();
        AddDirection("dc_flow", 1, line.MaxMw - least);
        AddDirection("reverse_dc_flow", -1, least - line.MinMw);
        return new(least, [.. terms]);

        void AddDirection(string kind, int sign, double width)
        {
            if (width > 0)
            {
                var column = program.AddColumn(new(kind, line.Id), Column.Block(width, 0));
                injections.Add(column, line.From, -sign);
                injections.Add(column, line.To, sign);
                terms.Add(new(column, sign));
            }
        }
    }
}
