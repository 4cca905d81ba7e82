namespace MecActors.Signalling;

/// <summary>A kind of protocol message on one link, in the order in which a slot sends them.</summary>
internal enum MessageType
{
    AssignmentToServer,
    AssignmentToUe,
    HandoverRequest,
    HandoverReply,
    QueueState,
    WeightReport,
    Grant,
    InterferenceObservation,
    FrameReportToServer,
    FrameReportToCoordinator,
}
