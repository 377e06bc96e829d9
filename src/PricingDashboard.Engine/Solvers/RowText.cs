using System.Globalization;

namespace PricingDashboard.Engine.Solvers;

/// <summary>Writes a row for people, such as "headroom[G1]: output[G1] + award[G1,RRS] &lt;= 100".</summary>
internal static class RowText
{
    public static string Of(
        Label row,
        IEnumerable<(Label Column, double Coefficient)> terms,
        bool isEquality,
        double bound
    )
    {
        var sum = string.Concat(terms.Where(term => term.Coefficient != 0).Select(Signed));
        var left = sum.StartsWith(" +", StringComparison.Ordinal) ? sum[2..] : sum;
        return $"{row}:{left} {(isEquality ? "=" : "<=")} {Number(bound)}";
    }

    private static string Signed((Label Column, double Coefficient) term)
    {
        var size = Number(Math.Abs(term.Coefficient));
        return $" {(term.Coefficient < 0 ? '-' : '+')} {(size == "1" ? "" : size + " ")}{term.Column}";
    }

    // Adding zero turns a negative zero into a plain one.
    private static string Number(double value) => (value + 0.0).ToString("G6", CultureInfo.InvariantCulture);
}
