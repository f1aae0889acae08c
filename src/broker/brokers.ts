export { Broker as BackBroker, Broker as BrokerBack } from './broker.js';
