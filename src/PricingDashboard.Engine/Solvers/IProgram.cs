namespace PricingDashboard.Engine.Solvers;

/// <summary>What a model is built on: the curve programme of a dispatch, or the mixed one of a commitment.</summary>
internal interface IProgram
{
    int AddColumn(Label label, Column column);

    /// <param name="label">Its name.</param>
    /// <param name="terms">Those of a few columns.</param>
    /// <param name="sense">How their sum stands to the bound.</param>
    /// <param name="bound">The right-hand side.</param>
    /// <param name="denseTerms">Further terms, which cover most of the programme's first columns.</param>
    int AddRow(Label label, Term[] terms, RowSense sense, double bound, ReadOnlySpan<Term> denseTerms = default);
}

internal readonly record struct Term(int Column, double Coefficient);

internal enum RowSense
{
    AtMost,
    Equal,

    /// <summary>
    /// An equality whose dual, where several are optimal, is the cost of the last unit or, with every dense term at its
    /// least, of the next.
    /// </summary>
    Balance,
}
