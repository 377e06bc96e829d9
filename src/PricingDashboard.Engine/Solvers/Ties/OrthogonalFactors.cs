using System.Numerics.Tensors;

namespace PricingDashboard.Engine.Solvers;

/// <summary>The QR factors of a list of vectors, updated as one joins or leaves. Math.NET's cannot be.</summary>
internal sealed class OrthogonalFactors
{
    /// <summary>The columns of Q.</summary>
    private readonly List<double[]> axes = [];

    /// <summary>The columns of R, each down to its diagonal.</summary>
    private readonly List<double[]> triangle = [];

    /// <summary>A vector's coordinates on the axes, and the rest of it.</summary>
    public (double[] Within, double[] Across) Split(double[] vector)
    {
        var within = new double[axes.Count];
        double[] across = [.. vector];

        // The second pass of Gram-Schmidt takes out the rounding of the first.
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < within.Length; k++)
            {
                var share = TensorPrimitives.Dot<double>(axes[k], across);
                DenseSystem.AddMultiple(axes[k], -share, across);
                within[k] += share;
            }
        }

        return (within, across);
    }

    /// <summary>The multiples of the listed vectors that add up to these coordinates.</summary>
    public double[] Shares(double[] within)
    {
        double[] shares = [.. within];
        for (var k = shares.Length - 1; k >= 0; k--)
        {
            shares[k] /= triangle[k][k];
            DenseSystem.AddMultiple(triangle[k].AsSpan(0, k), -shares[k], shares);
        }

        return shares;
    }

    /// <summary>Takes what <see cref="Split"/> gave for the vector.</summary>
    public void Add(double[] within, double[] across)
    {
        var length = TensorPrimitives.Norm<double>(across);
        TensorPrimitives.Divide(across, length, across);
        axes.Add(across);
        triangle.Add([.. within, length]);
    }

    /// <summary>Givens rotations make the later columns triangular again.</summary>
    public void Remove(int position)
    {
        triangle.RemoveAt(position);
        for (var k = position; k < triangle.Count; k++)
        {
            var length = double.Hypot(triangle[k][k], triangle[k][k + 1]);
            var cosine = triangle[k][k] / length;
            var sine = triangle[k][k + 1] / length;
            for (var later = k; later < triangle.Count; later++)
            {
                Rotate(ref triangle[later][k], ref triangle[later][k + 1], cosine, sine);
            }

            var first = axes[k];
            var second = axes[k + 1];
            for (var i = 0; i < first.Length; i++)
            {
                Rotate(ref first[i], ref second[i], cosine, sine);
            }
        }

        axes.RemoveAt(axes.Count - 1);
    }

    private static void Rotate(ref double first, ref double second, double cosine, double sine)
    {
        var rotated = (cosine * first) + (sine * second);
        second = (cosine * second) - (sine * first);
        first = rotated;
    }
}
