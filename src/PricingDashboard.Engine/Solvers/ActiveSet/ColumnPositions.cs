using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Solvers;

/// <summary>
/// Where each column stands on its curve as prices move. Piece k runs from vertex k - 1 to vertex k; the first and last
/// are the vertical rays at the limits. A column on a flat piece is basic: its price is held and the rows set its
/// value.
/// </summary>
internal sealed class ColumnPositions(CurveProgram program)
{
    private readonly PriorityQueue<int, double> ahead = new();
    private int[] pieces = [];
    private double[] prices = [];

    // The current piece of each column, unpacked: its price range, where it starts, and MW per $ along it.
    private double[] lowPrice = [];
    private double[] highPrice = [];
    private double[] start = [];
    private double[] response = [];
    private double[] values = [];

    /// <summary>The columns on a slope, as of <see cref="Respond"/>.</summary>
    public List<int> Sloped { get; } = [];

    public double[] Values => values;

    public double ResponseOf(int column) => response[column];

    /// <summary>A new column is in no binding row yet, so its price is zero.</summary>
    public void Extend()
    {
        var known = pieces.Length;
        var count = program.Columns.Count;
        Array.Resize(ref pieces, count);
        Array.Resize(ref prices, count);
        Array.Resize(ref lowPrice, count);
        Array.Resize(ref highPrice, count);
        Array.Resize(ref start, count);
        Array.Resize(ref response, count);
        Array.Resize(ref values, count);
        for (var j = known; j < count; j++)
        {
            var vertices = program.Columns[j].Vertices;
            var piece = 0;
            while (piece < vertices.Length && vertices[piece].Price < 0)
            {
                piece++;
            }

            Place(j, piece);
        }
    }

    /// <summary>Sets the value of each sloped column from its price.</summary>
    public void Respond()
    {
        Sloped.Clear();

        // Few columns are on a slope, and integers can be searched a vector at a time.
        var responses = MemoryMarshal.Cast<double, long>(response.AsSpan());
        for (var j = 0; j < responses.Length; j++)
        {
            var skip = responses[j..].IndexOfAnyExcept(0);
            if (skip < 0)
            {
                return;
            }

            j += skip;
            values[j] = start[j] + ((prices[j] - lowPrice[j]) * response[j]);
            Sloped.Add(j);
        }
    }

    /// <summary>How far a basic column is off its flat piece.</summary>
    public double Excess(int column) =>
        Math.Max(start[column] - values[column], values[column] - Vertices(column)[pieces[column]].Mw);

    /// <summary>Moves a basic column to the piece beyond the end that it has passed.</summary>
    public void Release(int column)
    {
        Place(column, pieces[column] + (values[column] < start[column] ? -1 : 1));
        Respond();
    }

    /// <summary>
    /// An exact line search: moves prices along <paramref name="changes"/> until the dual's gain is used up.
    /// </summary>
    /// <param name="changes">Price change of each column per unit of length.</param>
    /// <param name="negligible">Changes below this are rounding.</param>
    /// <param name="gain">The dual objective's slope at the start.</param>
    /// <param name="limit">The furthest that the rows allow.</param>
    /// <returns>
    /// How far prices went, whether any column changed piece, and the column whose flat piece stopped them, or -1.
    /// </returns>
    public (double Length, bool Crossed, int Basic) Advance(
        double[] changes,
        double negligible,
        double gain,
        double limit
    )
    {
        var curvature = 0.0;
        foreach (var j in Sloped)
        {
            curvature += changes[j] * changes[j] * response[j];
        }

        var length = 0.0;
        var crossed = false;
        var spent = gain * 1e-9;

        // Corners beyond the plain Newton step matter only if a slope ends first; then the next step finds them.
        var horizon = Math.Min(limit, curvature > 0 ? 4 * gain / curvature : double.PositiveInfinity);
        ahead.Clear();
        for (var j = 0; j < changes.Length; j++)
        {
            var reached = prices[j] + (changes[j] * horizon);
            if ((reached >= highPrice[j] || reached <= lowPrice[j]) && Math.Abs(changes[j]) > negligible)
            {
                Queue(j, changes[j], horizon);
            }
        }

        var basic = -1;
        while (gain > spent)
        {
            var stop = Math.Min(horizon, curvature > 0 ? length + (gain / curvature) : double.PositiveInfinity);
            if (!ahead.TryDequeue(out var j, out var corner) || corner > stop)
            {
                length = stop;
                break;
            }

            corner = Math.Max(corner, length);
            gain -= curvature * (corner - length);
            length = corner;
            crossed = true;
            var change = changes[j];
            var way = Math.Sign(changes[j]);
            curvature -= change * change * response[j];
            Place(j, pieces[j] + way);
            if (lowPrice[j] == highPrice[j])
            {
                gain -= Math.Abs(change) * (Vertices(j)[pieces[j]].Mw - start[j]);
                if (gain <= spent)
                {
                    basic = j;
                    prices[j] = lowPrice[j];
                    changes[j] = 0;
                    break;
                }

                Place(j, pieces[j] + way);
            }

            curvature = Math.Max(0, curvature + (change * change * response[j]));
            Queue(j, change, horizon);
        }

        if (double.IsFinite(length))
        {
            TensorPrimitives.MultiplyAdd(changes, length, prices, prices);
        }

        return (length, crossed, basic);
    }

    public double[] ValuesWithinLimits()
    {
        var within = new double[values.Length];
        for (var j = 0; j < within.Length; j++)
        {
            within[j] = Math.Clamp(values[j], start[j], Vertices(j)[Math.Min(pieces[j], Vertices(j).Length - 1)].Mw);
        }

        return within;
    }

    private OfferPoint[] Vertices(int column) => program.Columns[column].Vertices;

    private void Queue(int j, double change, double horizon)
    {
        var corner = ((change > 0 ? highPrice[j] : lowPrice[j]) - prices[j]) / change;
        if (corner <= horizon && corner < double.PositiveInfinity)
        {
            ahead.Enqueue(j, Math.Max(0, corner));
        }
    }

    private void Place(int j, int piece)
    {
        var vertices = Vertices(j);
        var from = piece > 0 ? vertices[piece - 1] : vertices[0] with { Price = double.NegativeInfinity };
        var to = piece < vertices.Length ? vertices[piece] : vertices[^1] with { Price = double.PositiveInfinity };
        pieces[j] = piece;
        lowPrice[j] = from.Price;
        highPrice[j] = to.Price;
        start[j] = from.Mw;
        values[j] = from.Mw;
        response[j] = to.Price > from.Price ? (to.Mw - from.Mw) / (to.Price - from.Price) : 0;
    }
}
