using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Reserves;

/// <summary>How reserves and their errors are counted. The default is the methodology of 2013.</summary>
public sealed record LolpMethod
{
    /// <summary>Whether it is that of 2016, which goes with reserve formula 3.</summary>
    public bool Redefined { get; private init; }

    /// <summary>The fraction taken off both reserves, before under-generation.</summary>
    public double DiscountFactor { get; private init; }

    public int Year => Redefined ? 2016 : 2013;

    /// <param name="parent">Its reserve formula picks the method.</param>
    /// <param name="discount">
    /// Whether to take formula 3's discount off both reserves. ERCOT's text discounts only the reserves that it prices.
    /// </param>
    /// <exception cref="InputException">A discount is asked of another formula.</exception>
    public static LolpMethod Of(ParameterVersion parent, bool discount = false) =>
        parent.Parameters.Ordc switch
        {
            { ReserveFormula: 3 } ordc => new()
            {
                Redefined = true,
                DiscountFactor = discount ? ordc.DiscountFactor : 0,
            },
            not null when discount => throw new InputException(
                new InputProblem($"needs a parent with reserve formula 3, which '{parent.Id}' does not have.")
                {
                    Column = "discount",
                }
            ),
            _ => new(),
        };
}
