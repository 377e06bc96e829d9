namespace PricingDashboard.Storage;

/// <summary>Gets stored runs priced. The database, not the queue, says what is left to do.</summary>
internal interface IRunQueue
{
    void Enqueue(string runId);

    /// <summary>Stops work on a run that is already marked cancelled.</summary>
    void Interrupt(string runId);
}
