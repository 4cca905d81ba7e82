namespace MecActors.Emulator.Wire;

/// <summary>Carries parcels between processes: those from one to another in order, but any of them may be lost without a word.</summary>
internal interface ITransport
{
    /// <summary>The time between two calls of <see cref="ITransportListener.Beat"/>.</summary>
    static TimeSpan BeatPeriod => TimeSpan.FromMilliseconds(500);

    void Listen(ITransportListener listener);

    /// <summary>Any thread may call. It neither waits nor calls the listener.</summary>
    void Send(string address, byte[] parcel);

    /// <summary>Takes a process out of the cluster.</summary>
    void Expel(string address);
}

/// <summary>Called by one thread at a time.</summary>
internal interface ITransportListener
{
    void Receive(string address, byte[] parcel);

    void Beat();

    void Disconnected(string address);
}
