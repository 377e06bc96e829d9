namespace PricingDashboard.Formats.Matpower;

/// <summary>The condition of an if: single numbers, compared and joined.</summary>
internal sealed partial class MatpowerStatement
{
    public bool Holds()
    {
        isCondition = true;
        var value = Either();
        return at == tokens.Length ? IsTrue(value) : throw Unexpected();
    }

    private static double Only(Block value) =>
        value.IsScalar ? value[0] : throw new FormatException("A condition must be of single numbers");

    private static bool IsTrue(Block value) => Only(value) != 0;

    private static Block Flag(bool isTrue) => Block.Of(isTrue ? 1 : 0);

    private Block Either()
    {
        var value = Both();
        while (Take("||") || Take("|"))
        {
            value = Flag(IsTrue(value) | IsTrue(Both()));
        }

        return value;
    }

    private Block Both()
    {
        var value = Comparison();
        while (Take("&&") || Take("&"))
        {
            value = Flag(IsTrue(value) & IsTrue(Comparison()));
        }

        return value;
    }

    private Block Comparison()
    {
        // Not binds more tightly than any comparison.
        var left = Take("~") || Take("!") ? Flag(!IsTrue(Power())) : Sum();
        if (Current is not ("==" or "~=" or "!=" or "<" or "<=" or ">" or ">="))
        {
            return left;
        }

        var sign = tokens[at++].Value;
        var order = Only(left).CompareTo(Only(Sum()));
        return Flag(
            sign switch
            {
                "==" => order == 0,
                "<" => order < 0,
                "<=" => order <= 0,
                ">" => order > 0,
                ">=" => order >= 0,
                _ => order != 0,
            }
        );
    }
}
