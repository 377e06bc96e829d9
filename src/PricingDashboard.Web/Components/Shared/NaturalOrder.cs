namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Orders text with its digits read as numbers, so that L2 comes before L10. The invariant culture cannot.
/// </summary>
internal static class NaturalOrder
{
    public static int Compare(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var a = Digits(left);
            var b = Digits(right);
            var length = a > 0 && b > 0 ? a : 1;
            var order =
                a > 0 && b > 0 && a != b
                    ? a - b
                    : left[..length].CompareTo(right[..length], StringComparison.OrdinalIgnoreCase);
            if (order != 0)
            {
                return order;
            }

            left = left[length..];
            right = right[length..];
        }

        return left.Length - right.Length;
    }

    private static int Digits(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExceptInRange('0', '9');
        return end < 0 ? text.Length : end;
    }
}
