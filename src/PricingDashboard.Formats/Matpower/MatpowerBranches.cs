namespace PricingDashboard.Formats.Matpower;

/// <summary>Follows a file's if blocks, so that only the statements of taken branches are applied.</summary>
internal sealed class MatpowerBranches
{
    private readonly Stack<State> open = [];

    private enum State
    {
        Taking,
        Waiting,
        Done,
    }

    public bool IsSkipping => open.Count > 0 && open.Peek() != State.Taking;

    public bool IsOpen => open.Count > 0;

    /// <summary>Whether the word opens, switches or closes a block. Loops count only while skipped.</summary>
    public bool Handles(string word) =>
        word == "if"
        || (IsOpen && word is "elseif" or "else" or "end" or "endif")
        || (IsSkipping && word is "for" or "while" or "switch" or "try" or "endfor" or "endwhile");

    /// <summary>The condition is worked out only where it decides.</summary>
    public void Follow(string word, Func<bool> condition)
    {
        switch (word)
        {
            case "elseif" or "else":
                open.Push(
                    open.Pop() != State.Waiting ? State.Done
                    : word == "else" || condition() ? State.Taking
                    : State.Waiting
                );
                break;
            case ['e', 'n', 'd', ..]:
                open.Pop();
                break;
            default:
                open.Push(
                    IsSkipping ? State.Done
                    : condition() ? State.Taking
                    : State.Waiting
                );
                break;
        }
    }
}
